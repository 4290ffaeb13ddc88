package org.chordal.completion;

/** Receives the entries of a matrix one by one. */
@FunctionalInterface
public interface EntryVisitor {
  /** Receives one entry. */
  void visit(int row, int column, double value);
}
