/** The class and message of what a call throws, as one line to match. */
export function failure(call) {
  try {
    call();
  } catch (error) {
    return `${error.name}: ${error.message}`;
  }
  return 'nothing was thrown';
}
