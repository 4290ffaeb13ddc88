package org.chordal.model;

import java.util.List;

/** The numbers of a solution; see {@link Solution} for their meaning. */
record Point(
    double[] variables,
    List<SymmetricMatrix> slacks,
    List<SymmetricMatrix> duals,
    List<SymmetricMatrix> matrixValues,
    List<SymmetricMatrix> matrixDuals) {}
