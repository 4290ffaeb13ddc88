/** Primitive containers and helpers shared by Chordal's modules. Not part of the API. */
@NullMarked
package org.chordal.internal;

import org.jspecify.annotations.NullMarked;
