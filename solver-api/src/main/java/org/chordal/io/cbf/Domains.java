package org.chordal.io.cbf;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.chordal.io.internal.Limits;
import org.chordal.io.internal.LineScanner;
import org.chordal.io.internal.Quoting;
import org.chordal.model.Cone;
import org.jspecify.annotations.Nullable;

/** The cones into which a VAR or CON section divides its scalars. */
final class Domains {
  private static final Pattern LINE =
      Pattern.compile("(?:@(\\d{1,9}):)?(\\S+?)\\s*([+]?\\d{1,10})\\s*(?:#.*)?");

  /** The cone is missing if the scalars are free. They lie in it once multiplied by the sign. */
  record Domain(int first, int size, @Nullable Cone cone, int sign) {}

  final List<Domain> domains = new ArrayList<>();
  int size;
  private int[] firsts = {};

  void read(CbfLines lines, String section, List<double[]> powers, List<double[]> dualPowers)
      throws IOException {
    LineScanner in = lines.next("the sizes of " + section);
    int total = in.nextInt("the number of scalars in " + section, 0, Limits.ORDER);
    int count = in.nextInt("the number of cones in " + section, 0, total);
    while (domains.size() < count) {
      Matcher line =
          LINE.matcher(
              lines.next("all " + count + " cones of " + section).rest().replace('\u00a0', ' '));
      if (!line.matches() || Long.parseLong(line.group(3)) > total - size) {
        throw in.fault(
            "expected a cone and a size of at most "
                + (total - size)
                + ", as "
                + section
                + " announces");
      }
      int length = Integer.parseInt(line.group(3));
      String name = line.group(2).toUpperCase(Locale.ROOT);
      Cone cone =
          line.group(1) == null
              ? plain(name, length)
              : power(
                  name,
                  length,
                  Integer.parseInt(line.group(1)),
                  name.equals("POW") ? powers : dualPowers);
      if (cone != null && cone.size() != length) {
        throw in.fault("the cone " + name + " has size " + cone.size() + ", not " + length);
      }
      if (length > 0) {
        domains.add(new Domain(size, length, cone, name.equals("L-") ? -1 : 1));
      } else {
        count--;
      }
      size += length;
    }
    if (size != total) {
      throw in.fault(
          "the cones of " + section + " hold " + size + " scalars, but it announces " + total);
    }
    firsts = domains.stream().mapToInt(Domain::first).toArray();
  }

  private static @Nullable Cone plain(String name, int size) {
    return switch (name) {
      case "F" -> null;
      case "L+", "L-" -> size == 0 ? null : Cone.nonnegative(size);
      case "L=" -> size == 0 ? null : Cone.zero(size);
      case "Q" -> Cone.secondOrder(size);
      case "QR" -> Cone.rotatedSecondOrder(size);
      case "EXP" -> Cone.exponential();
      case "EXP*" -> Cone.dualExponential();
      default ->
          throw new IllegalArgumentException("the cone " + Quoting.of(name) + " is not supported");
    };
  }

  private static Cone power(String name, int size, int index, List<double[]> table) {
    if (!name.equals("POW") && !name.equals("POW*")) {
      throw new IllegalArgumentException("the cone " + Quoting.of(name) + " is not supported");
    }
    if (index >= table.size()) {
      throw new IllegalArgumentException(name + "CONES has no entry " + index);
    }
    return name.equals("POW")
        ? Cone.power(size, table.get(index))
        : Cone.dualPower(size, table.get(index));
  }

  /** The place in {@link #domains} of the one that holds a scalar. */
  int find(int scalar) {
    int found = Arrays.binarySearch(firsts, scalar);
    return found >= 0 ? found : ~found - 1;
  }
}
