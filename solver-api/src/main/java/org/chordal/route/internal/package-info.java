/** The choice among the ways to prepare and split a problem. */
@NullMarked
package org.chordal.route.internal;

import org.jspecify.annotations.NullMarked;
