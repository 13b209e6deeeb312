// The inputs of the runtime benchmark. Each list is varied, and is parsed from JSON, as real input would be.

const COUNT = 256;
const NAMES = ["ada", "grace_h", "Linus", "margaret", "dennis_r", "Barbara", "ken", "edsger_w_d"];

const list = (make) => JSON.parse(JSON.stringify(Array.from({ length: COUNT }, (_, index) => make(index))));
const pick = (options, index) => options[index % options.length];

const user = (index) => ({
  id: index + 1,
  name: `${pick(NAMES, index)} ${index}`,
  email: `${pick(NAMES, index)}${index}@example.com`,
  age: 18 + (index % 60),
  active: index % 2 === 0,
  address: {
    street: `${index} High Street`,
    city: pick(["Leeds", "Porto", "Oslo"], index),
    zip: String(10000 + index),
  },
  tags: Array.from({ length: 5 }, (_, tag) => `tag${index + tag}`),
});

/** One fault each, spread evenly over the fields. */
const FAULTS = [
  (value) => ({ ...value, id: 0 }),
  (value) => ({ ...value, name: "" }),
  (value) => ({ ...value, email: "nobody" }),
  (value) => ({ ...value, age: 200 }),
  (value) => ({ ...value, active: "yes" }),
  (value) => ({ ...value, address: { ...value.address, zip: "1" } }),
  (value) => ({ ...value, tags: [...value.tags.slice(1), 5] }),
];

const users = { valid: list(user), invalid: list((index) => pick(FAULTS, index)(user(index))) };

export const WORKLOADS = {
  username: {
    valid: list((index) => `${index % 4 === 0 ? " " : ""}${pick(NAMES, index)}${index}`),
    invalid: list((index) => pick(["a", `no spaces ${index}`, `far_too_long_to_be_a_name_${index}`, index], index)),
    expected: (input) => input.trim().toLowerCase(),
  },
  percent: {
    valid: list((index) => index % 101),
    invalid: list((index) => pick([-1 - index, 101 + index, index / 3 + 0.1, String(index)], index)),
    expected: (input) => input,
  },
  user: { ...users, expected: (input) => input },
  guard: { ...users, expected: () => true },
};
