/** Conic problems, their solutions and the errors by which those are judged. */
@NullMarked
package org.chordal.model;

import org.jspecify.annotations.NullMarked;
