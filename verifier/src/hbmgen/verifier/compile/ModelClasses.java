package hbmgen.verifier.compile;

import hbmgen.verifier.job.Job;
import java.io.File;
import java.io.IOException;
import java.io.StringWriter;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticCollector;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.StandardLocation;
import javax.tools.ToolProvider;

/** The classes of one model: its sources, compiled, and its classpath. */
public final class ModelClasses {
  private static final int MAX_ERRORS = 8;
  /** An old application may import what the JDK has dropped since. The compiler still knows the older releases. */
  private static final Pattern DROPPED_PACKAGE =
      Pattern.compile("package (java\\.|jdk|org\\.omg|javax\\.(xml|annotation|activation|jws|rmi))[\\w.]* does not exist");
  private static final List<String> OLDER_RELEASES = List.of("11", "8");
  private static final JavaCompiler COMPILER = ToolProvider.getSystemJavaCompiler();
  /** Shared among models, since it keeps the jars' indexes. */
  private static final StandardJavaFileManager FILES =
      COMPILER.getStandardFileManager(null, Locale.ROOT, StandardCharsets.UTF_8);

  private final Path output;
  private final List<Path> classpath = new ArrayList<>();

  public ModelClasses(Job.Model model) throws IOException {
    output = Files.createDirectories(Path.of(model.folder(), "classes"));
    classpath.add(output);
    for (String entry : model.classpath()) {
      classpath.add(Path.of(entry));
      if (Files.isRegularFile(Path.of(entry))) addNested(Path.of(entry), Path.of(model.folder()));
    }
    if (!model.sources().isEmpty()) compile(model);
  }

  /** A Spring Boot jar or a war keeps its classes and libraries where no class loader of the JDK looks. */
  private void addNested(Path archive, Path folder) throws IOException {
    try (FileSystem zip = FileSystems.newFileSystem(archive)) {
      for (String name : List.of("BOOT-INF", "WEB-INF")) {
        Path root = zip.getPath(name);
        if (!Files.isDirectory(root)) continue;
        Path copy = Files.createTempDirectory(folder, "nested");
        classpath.add(copy.resolve("classes"));
        try (Stream<Path> entries = Files.walk(root)) {
          for (Path entry : entries.filter(Files::isRegularFile).toList()) {
            Path target = copy.resolve(root.relativize(entry).toString()).normalize();
            if (!target.startsWith(copy)) continue;
            Files.createDirectories(target.getParent());
            Files.copy(entry, target);
            if (target.toString().endsWith(".jar")) classpath.add(target);
          }
        }
      }
    }
  }

  private void compile(Job.Model model) throws IOException {
    // The provider comes first, as it does when the classes are loaded.
    List<Path> visible = new ArrayList<>();
    for (String entry : System.getProperty("java.class.path").split(File.pathSeparator)) visible.add(Path.of(entry));
    visible.addAll(classpath);
    FILES.setLocationFromPaths(StandardLocation.CLASS_PATH, visible);
    FILES.setLocationFromPaths(StandardLocation.CLASS_OUTPUT, List.of(output));
    List<String> options = new ArrayList<>(List.of("-nowarn", "-parameters", "-Xprefer:source"));
    // Lombok writes members that the mapping names. No other processor has a say in it.
    if (classpath.stream().anyMatch(entry -> entry.toString().matches(".*lombok[^/\\\\]*\\.jar"))) {
      options.addAll(List.of("-processor", "lombok.launch.AnnotationProcessorHider$AnnotationProcessor"));
    } else {
      options.add("-proc:none");
    }
    List<SourceFile> sources = model.sources().stream().map(file -> new SourceFile(Path.of(file), null)).toList();
    String errors = errorsOf(model, sources, options);
    if (errors == null) return;
    for (String release : DROPPED_PACKAGE.matcher(errors).find() ? OLDER_RELEASES : List.<String>of()) {
      if (errorsOf(model, sources, Stream.concat(options.stream(), Stream.of("--release", release)).toList()) == null) return;
    }
    throw new IOException(errors);
  }

  /** Null if the sources compile. */
  private static String errorsOf(Job.Model model, List<SourceFile> sources, List<String> options) {
    DiagnosticCollector<JavaFileObject> diagnostics = new DiagnosticCollector<>();
    SourcePath files = new SourcePath(FILES, model);
    if (COMPILER.getTask(new StringWriter(), files, diagnostics, options, null, sources).call()) return null;
    return diagnostics.getDiagnostics().stream()
        .filter(diagnostic -> diagnostic.getKind() == Diagnostic.Kind.ERROR)
        .limit(MAX_ERRORS)
        .map(ModelClasses::describe)
        .collect(Collectors.joining("\n"));
  }

  private static String describe(Diagnostic<? extends JavaFileObject> error) {
    String place = error.getSource() == null ? "" : error.getSource().getName() + ":" + error.getLineNumber() + ": ";
    return place + error.getMessage(Locale.ROOT).replaceAll("\\s+", " ");
  }

  /** @param resources the folder of the run's mapping files */
  public URLClassLoader newLoader(Path resources) throws IOException {
    List<URL> urls = new ArrayList<>(List.of(resources.toUri().toURL()));
    for (Path entry : classpath) urls.add(entry.toUri().toURL());
    return new URLClassLoader(urls.toArray(URL[]::new), ModelClasses.class.getClassLoader());
  }
}
