/** The dense kernels on OpenBLAS. */
@NullMarked
package org.chordal.openblas;

import org.jspecify.annotations.NullMarked;
