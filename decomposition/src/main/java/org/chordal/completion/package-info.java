/** Matrices that are given on a chordal pattern, and their completions. */
@NullMarked
package org.chordal.completion;

import org.jspecify.annotations.NullMarked;
