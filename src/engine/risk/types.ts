/** The sign that turns a return into a loss: −1 for a long position. */
export type LossSign = 1 | -1;

/** The worst outcomes of a loss, in percent log return, that have some probability together. */
export interface Tail {
  /** The loss where they begin: the value-at-risk. */
  threshold: number;
  /** Their mean, after a transform that rises with the loss. */
  mean(transform: (loss: number) => number): number;
}
