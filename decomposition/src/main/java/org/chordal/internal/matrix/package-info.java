/** Helpers for EJML's matrices. Not API. */
@NullMarked
package org.chordal.internal.matrix;

import org.jspecify.annotations.NullMarked;
