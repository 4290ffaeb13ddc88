/** The Conic Benchmark Format. */
@NullMarked
package org.chordal.io.cbf;

import org.jspecify.annotations.NullMarked;
