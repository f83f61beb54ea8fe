/**
 * Bad input: a parameter, a file or a request that cannot be served as it stands.
 * The message reads "subject: fault", as in "shelf.csv, row 14: height falls from 12.4 to 12.1 m".
 */
export class InputError extends Error {
  override readonly name = "InputError";
  /** The parameter, or the file and the place in it. */
  readonly subject: string;
  /** What is wrong and, where it helps, the way out. */
  readonly fault: string;

  constructor(subject: string, fault: string) {
    super(`${subject}: ${fault}`);
    this.subject = subject;
    this.fault = fault;
  }
}
