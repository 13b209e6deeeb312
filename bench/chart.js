/** A horizontal bar chart on a logarithmic scale, as SVG. */
export function drawChart(title, bars) {
  const [left, width, step] = [150, 480, 26];
  const most = Math.max(...bars.map(([, value]) => value));
  const scale = (value) => (Math.log(value / 10) / Math.log(most / 10)) * width;
  const rows = bars.map(([name, value], index) => {
    const y = 44 + index * step;
    return `<text x="${left - 8}" y="${y + 14}" text-anchor="end">${name}</text>
<rect x="${left}" y="${y}" width="${scale(value).toFixed(1)}" height="19" fill="${name.startsWith("newtypes") ? "#1f6feb" : "#9aa4b1"}"/>
<text x="${(left + scale(value) + 6).toFixed(1)}" y="${y + 14}">${Math.round(value)}</text>`;
  });
  const height = 56 + bars.length * step;
  return `<svg xmlns="http://www.w3.org/2000/svg" width="700" height="${height}" font-family="sans-serif" font-size="13" role="img">
<title>${title}</title>
<rect width="700" height="${height}" fill="#fff"/>
<text x="12" y="24" font-weight="bold">${title}</text>
${rows.join("\n")}
</svg>
`;
}
