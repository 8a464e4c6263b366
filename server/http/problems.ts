import { STATUS_CODES } from "node:http";
import type { ErrorRequestHandler } from "express";
import type { Logger } from "pino";
import { errorStatuses, type ProblemDocument } from "../../shared/api/common.ts";
import { ServiceError, toServiceError } from "../service-error.ts";

/** Answers every error as an RFC 9457 problem document. Causes go to the log alone. */
export function problemHandler(log: Logger): ErrorRequestHandler {
  return (error: unknown, request, response, _next) => {
    const { code, message, details, cause } =
      error instanceof URIError
        ? new ServiceError("invalid-input", "The URL has a malformed escape.")
        : toServiceError(error);
    const status = errorStatuses[code];
    if (status >= 500 && code !== "shutting-down") {
      log.error({ err: cause, method: request.method, route: request.route?.path }, message);
    }
    if (response.headersSent) return void response.destroy();

    if (status === 401) response.set("WWW-Authenticate", "Bearer");
    if (status === 429 || status === 503) response.set("Retry-After", "5");
    const title = STATUS_CODES[status] ?? "Error";
    const problem: ProblemDocument = { type: "about:blank", title, status, detail: message, code };
    response
      .status(status)
      .type("application/problem+json")
      .json({ ...problem, ...details });
  };
}
