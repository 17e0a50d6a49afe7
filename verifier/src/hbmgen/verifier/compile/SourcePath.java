package hbmgen.verifier.compile;

import hbmgen.verifier.job.Job;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import javax.tools.FileObject;
import javax.tools.ForwardingJavaFileManager;
import javax.tools.JavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.StandardLocation;

/** Offers javac the sources that it may need, also where their folders and names do not follow their classes. */
final class SourcePath extends ForwardingJavaFileManager<StandardJavaFileManager> {
  private static final String SUFFIX = ".java";

  private final Job.Model model;

  SourcePath(StandardJavaFileManager standard, Job.Model model) {
    super(standard);
    this.model = model;
  }

  @Override
  public boolean hasLocation(Location location) {
    return location == StandardLocation.SOURCE_PATH || super.hasLocation(location);
  }

  @Override
  public Iterable<JavaFileObject> list(Location location, String packageName, Set<JavaFileObject.Kind> kinds, boolean recurse)
      throws IOException {
    if (location != StandardLocation.SOURCE_PATH) return super.list(location, packageName, kinds, recurse);
    String prefix = packageName.isEmpty() ? "" : packageName + ".";
    Map<String, JavaFileObject> found = new LinkedHashMap<>();
    for (Job.SourceType type : model.sourceTypes()) {
      boolean inPackage = type.className().startsWith(prefix) && type.className().indexOf('.', prefix.length()) < 0;
      if (inPackage) found.put(type.className(), new SourceFile(Path.of(type.file()), type.className()));
    }
    for (String root : model.sourceRoots()) {
      for (Path file : sourcesIn(Path.of(root, packageName.split("\\.")))) {
        String name = file.getFileName().toString();
        found.computeIfAbsent(prefix + name.substring(0, name.length() - SUFFIX.length()), key -> new SourceFile(file, key));
      }
    }
    return found.values();
  }

  private static List<Path> sourcesIn(Path folder) throws IOException {
    if (!Files.isDirectory(folder)) return List.of();
    try (Stream<Path> files = Files.list(folder)) {
      return files.filter(file -> file.toString().endsWith(SUFFIX) && !file.toString().endsWith("-info" + SUFFIX)).toList();
    }
  }

  @Override
  public JavaFileObject getJavaFileForInput(Location location, String className, JavaFileObject.Kind kind)
      throws IOException {
    return location == StandardLocation.SOURCE_PATH ? null : super.getJavaFileForInput(location, className, kind);
  }

  @Override
  public String inferBinaryName(Location location, JavaFileObject file) {
    return file instanceof SourceFile source ? source.className : super.inferBinaryName(location, file);
  }

  @Override
  public boolean isSameFile(FileObject one, FileObject other) {
    return one.toUri().equals(other.toUri());
  }
}
