package org.chordal.cli.build;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * Gives each of Chordal's lambdas a class of its own in the command's jar. The JVM would link each
 * on its first use, even from a class-data archive, and a short solve meets several hundred.
 */
public final class Lambdas {
  private final Map<String, ClassNode> classes = new TreeMap<>();

  private Lambdas() {}

  /** Rewrites the jar that the one argument names, unless a class would then fail to link. */
  public static void main(String[] arguments) throws IOException, ClassNotFoundException {
    Path jar = Path.of(arguments[0]);
    Path draft = Files.copy(jar, Path.of(jar + ".draft"), StandardCopyOption.REPLACE_EXISTING);
    Set<String> written;
    try (FileSystem entries = FileSystems.newFileSystem(draft)) {
      written = replaceUnder(entries.getPath("/"));
    }
    try (URLClassLoader loader =
        new URLClassLoader(
            new URL[] {draft.toUri().toURL()}, ClassLoader.getPlatformClassLoader())) {
      for (String name : written) {
        verify(loader.loadClass(name.replace('/', '.')));
      }
    }
    Files.move(draft, jar, StandardCopyOption.REPLACE_EXISTING);
  }

  /** Asking for a class's members has it verified, without running its initialiser. */
  @SuppressWarnings("ReturnValueIgnored")
  private static void verify(Class<?> type) {
    type.getDeclaredConstructors();
  }

  /** Returns the internal names of the classes that it wrote. */
  static Set<String> replaceUnder(Path root) throws IOException {
    Lambdas lambdas = new Lambdas();
    lambdas.read(root.resolve("org/chordal"));
    List.copyOf(lambdas.classes.values()).forEach(lambdas::replaceIn);
    for (ClassNode type : lambdas.classes.values()) {
      // A call takes the place of one with the same arguments, so all frames stay as they are.
      ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
      type.accept(writer);
      Files.write(root.resolve(type.name + ".class"), writer.toByteArray());
    }
    return lambdas.classes.keySet();
  }

  private void read(Path folder) throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.filter(path -> path.toString().endsWith(".class")).toList()) {
        ClassNode type = new ClassNode();
        new ClassReader(Files.readAllBytes(file)).accept(type, 0);
        classes.put(type.name, type);
      }
    }
  }

  /** A lambda's body is private, so its class joins the nest of the one that holds it. */
  private void replaceIn(ClassNode type) {
    ClassNode host =
        type.nestHostClass == null ? type : Objects.requireNonNull(classes.get(type.nestHostClass));
    int count = 0;
    for (MethodNode method : type.methods) {
      for (AbstractInsnNode instruction : method.instructions.toArray()) {
        if (instruction instanceof InvokeDynamicInsnNode site && LambdaClass.canReplace(site)) {
          LambdaClass lambda = new LambdaClass(type.name + "$Lambda$" + ++count, site);
          ClassNode made = lambda.inNestOf(host);
          classes.put(made.name, made);
          method.instructions.set(site, lambda.creation());
        }
      }
    }
  }
}
