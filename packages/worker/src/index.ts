import { app } from "./http/app.ts";

export { Identity } from "./rpc.ts";
export { Fleet } from "./vending/fleet.ts";

export default app;
