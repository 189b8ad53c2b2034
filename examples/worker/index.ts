// A Worker that redirects /public/<key> to a presigned URL, signed in a role that it assumes.
import { type CredentialProvider, presign } from "subtle-sigv4";
import { fromAssumeRole, fromEnv } from "subtle-sigv4/credentials";

interface Env {
  AWS_REGION: string;
  BUCKET: string;
  ROLE_ARN: string;
}

// Kept between requests, so that STS is called about once an hour.
let credentials: CredentialProvider | undefined;

export default {
  async fetch(request: Request, env: Env): Promise<Response> {
    const { pathname } = new URL(request.url);
    if (!pathname.startsWith("/public/")) return new Response("Not found", { status: 404 });

    const region = env.AWS_REGION;
    credentials ??= fromAssumeRole({ credentials: fromEnv(env), roleArn: env.ROLE_ARN, region });
    const { url } = await presign(
      { url: `https://${env.BUCKET}.s3.${region}.amazonaws.com${pathname}` },
      { credentials, region, service: "s3", expiresIn: 60 },
    );
    return Response.redirect(url, 302);
  },
};
