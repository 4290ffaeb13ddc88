/** JShell with the library loaded. */
@NullMarked
package org.chordal.cli.shell;

import org.jspecify.annotations.NullMarked;
