export { type PresignV4aOptions, presignV4a, type SignV4aOptions, signV4a } from "./sign.ts";
