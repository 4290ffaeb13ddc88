package org.chordal.ordering.internal;

/** The rule by which a greedy ordering picks its next pivot from a {@link QuotientGraph}. */
interface PivotQueue {
  /**
   * Offers a supervariable that is not in the queue.
   *
   * @param degree an upper bound on its external degree
   * @param inClique how many of those neighbours lie in the newest element, and so form a clique
   * @param weight how many vertices it stands for
   */
  void offer(int variable, int degree, int inClique, int weight);

  /** Withdraws a supervariable if it is in the queue. */
  void remove(int variable);

  /** Takes the next pivot. */
  int poll();
}
