package hbmgen.verifier.compile;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.tools.SimpleJavaFileObject;

/** A source file in any encoding that hbmgen reads, which javac alone does not. */
final class SourceFile extends SimpleJavaFileObject {
  final String className;
  private final Path path;

  /** @param className the class that javac is to look for in it, or null where the file is compiled in any case */
  SourceFile(Path path, String className) {
    super(path.toUri(), Kind.SOURCE);
    this.path = path;
    this.className = className;
  }

  @Override
  public boolean isNameCompatible(String simpleName, Kind kind) {
    // A public class in a file of another name is harmless here.
    boolean special = simpleName.equals("module-info") || simpleName.equals("package-info");
    return kind == Kind.SOURCE && (!special || super.isNameCompatible(simpleName, kind));
  }

  @Override
  public CharSequence getCharContent(boolean ignoreEncodingErrors) throws IOException {
    byte[] bytes = Files.readAllBytes(path);
    String text = decode(bytes);
    return text.startsWith("\uFEFF") ? text.substring(1) : text;
  }

  private static String decode(byte[] bytes) {
    int mark = bytes.length < 2 ? 0 : (bytes[0] & 0xff) << 8 | bytes[1] & 0xff;
    if (mark == 0xfeff || mark > 0 && bytes[0] == 0) return new String(bytes, StandardCharsets.UTF_16BE);
    if (mark == 0xfffe || mark > 0 && bytes[1] == 0) return new String(bytes, StandardCharsets.UTF_16LE);
    try {
      return StandardCharsets.UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    } catch (CharacterCodingException notUtf8) {
      return new String(bytes, Charset.forName("windows-1252"));
    }
  }
}
