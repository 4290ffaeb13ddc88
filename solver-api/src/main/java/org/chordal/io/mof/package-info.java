/** MathOptFormat, the JSON format of JuMP. */
@NullMarked
package org.chordal.io.mof;

import org.jspecify.annotations.NullMarked;
