/** For a host that knows that a question is coming. It loads nothing else of the API, so it can be called first. */
export { prepareThread } from '../runs/spare-thread.ts';
