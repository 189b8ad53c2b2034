export {
  createEdgeAuthPayload,
  createEdgeHeaders,
  type EdgeAuthOptions,
  type EdgeAuthPayload,
  type EdgeHeaders,
} from "./payload.ts";
