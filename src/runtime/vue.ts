// Types only. Import it once, anywhere in the project: `import type {} from "newtypes/vue"`.
import type {} from "@vue/reactivity";
import type { Brand, Secret } from "./types/brand.js";

declare module "@vue/reactivity" {
  // Vue rebuilds the type of any other object in `ref` and `reactive`, which would lose the brand.
  interface RefUnwrapBailTypes {
    newtypes: Brand<never> | Secret;
  }
}
