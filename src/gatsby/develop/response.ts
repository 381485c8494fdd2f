/** What our routes use of the Express response in `gatsby develop`, whose types are not installed. */
export interface Response {
  status(code: number): Response;
  type(name: string): Response;
  set(name: string, value: string): Response;
  redirect(url: string): void;
  send(body: string | Buffer): void;
}
