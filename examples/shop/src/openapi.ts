import * as n from "newtypes";
import { toJsonSchema } from "newtypes/json-schema";
import { Basket, Order, OrderId, Product } from "./domain.js";

const Problem = n.newtype(
  "Problem",
  n.object({ status: n.integer(), detail: n.string(), errors: n.optional(n.record(n.string(), n.array(n.string()))) }),
);

export function openApiDocument() {
  // One call for every schema, so that they share their definitions. The input side leaves objects open to more fields,
  // which suits responses too, and `canonical` keeps the checks that follow a sanitiser.
  const { properties: schemas, components } = toJsonSchema(
    n.object({ Basket, Order, OrderId, Problem, Product, Products: n.array(Product) }),
    { target: "openapi-3.1", io: "input", canonical: true },
  ) as { properties: Record<string, object>; components: object };

  const body = (name: string, type = "application/json") => ({ content: { [type]: { schema: schemas[name] } } });
  const request = (name: string) => ({ required: true, ...body(name) });
  const answer = (description: string, name: string) => ({ description, ...body(name) });
  const refusal = { description: "Why the request was refused", ...body("Problem", "application/problem+json") };
  const forAdmins = { security: [{ admin: [] }] };
  const unauthorized = { description: "The admin token is missing or wrong" };
  const parameters = [{ name: "id", in: "path", required: true, schema: schemas.OrderId }];

  return {
    openapi: "3.1.0",
    info: { title: "Shop", version: "1.0.0" },
    paths: {
      "/products": {
        get: { responses: { 200: answer("All products", "Products") } },
        post: {
          ...forAdmins,
          requestBody: request("Product"),
          responses: { 201: answer("The product as it was saved", "Product"), 401: unauthorized, default: refusal },
        },
      },
      "/orders": {
        post: {
          requestBody: request("Basket"),
          responses: { 201: answer("The new order", "Order"), default: refusal },
        },
      },
      "/orders/{id}": {
        get: { parameters, responses: { 200: answer("The order", "Order"), default: refusal } },
      },
      "/orders/{id}/shipment": {
        post: {
          ...forAdmins,
          parameters,
          responses: { 200: answer("The shipped order", "Order"), 401: unauthorized, default: refusal },
        },
      },
    },
    components: { ...components, securitySchemes: { admin: { type: "http", scheme: "bearer" } } },
  };
}
