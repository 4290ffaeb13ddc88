/** Measurements beside other programs. Each prints the Markdown tables of docs/performance.md. */
@NullMarked
package org.chordal.benchmarks;

import org.jspecify.annotations.NullMarked;
