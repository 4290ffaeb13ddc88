/** Solutions of any problem, as JSON. */
@NullMarked
package org.chordal.io.solution;

import org.jspecify.annotations.NullMarked;
