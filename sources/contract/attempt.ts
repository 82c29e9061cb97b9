/** What `work` gives, or `otherwise` if it throws. It is for questions whose failure has no cause worth telling. */
export function attempt<Result, Otherwise = undefined>(work: () => Result, otherwise?: Otherwise): Result | Otherwise {
  try {
    return work();
  } catch {
    return otherwise as Otherwise;
  }
}
