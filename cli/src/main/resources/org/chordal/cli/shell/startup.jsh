import java.nio.file.*;
import java.time.*;
import java.util.*;
import java.util.function.*;
import java.util.stream.*;
import org.ejml.data.*;
import org.ejml.dense.row.*;
import org.ejml.sparse.csc.*;
import org.chordal.*;
import org.chordal.completion.*;
import org.chordal.decomposition.*;
import org.chordal.external.*;
import org.chordal.form.*;
import org.chordal.interior.*;
import org.chordal.io.*;
import org.chordal.io.recovery.*;
import org.chordal.merge.*;
import org.chordal.model.*;
import org.chordal.ordering.*;
import org.chordal.pattern.*;
import org.chordal.picture.*;
import org.chordal.progress.*;
import org.chordal.split.*;
import org.chordal.transform.*;
import org.chordal.tree.*;
void println(Object value) { System.out.println(value); }
void printf(String format, Object... values) { System.out.printf(Locale.ROOT, format, values); }
