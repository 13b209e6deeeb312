import { relative } from "node:path";
import picomatch from "picomatch";

const USUAL_TESTS = [
  "**/*.{test,tests,spec,test-d,spec-d,typetest,e2e,e2e-spec,cy,bench,stories,story,mock,mocks,fixture,fixtures}.*",
  "**/*{_test,_spec,-test}.*",
  "**/{test,tests,e2e,cypress,mocks,fixtures,.storybook}/**",
  "**/__{test,tests,typetests,mocks,fixtures,stories}__/**",
  "**/test{-,_,}{utils,Utils,helpers,Helpers,support,setup,Setup}{.*,/**}",
  "**/{setupTests,vitest.setup,jest.setup}.*",
];

/** Whether a path inside a project, with slashes, is one that tests, stories and mocks usually have. */
export const isUsualTest: (path: string) => boolean = picomatch(USUAL_TESTS, { dot: true });

/** The path from a folder to a file, without the steps that lead out of that folder. */
export const pathFrom = (folder: string, filename: string): string =>
  relative(folder, filename)
    .replaceAll("\\", "/")
    .replace(/^(?:\.\.\/)+/, "outside-of-the-root/");
