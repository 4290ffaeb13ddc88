/** The steps of presolve, and the searches that find them. Not API. */
@NullMarked
package org.chordal.transform.internal.presolve;

import org.jspecify.annotations.NullMarked;
