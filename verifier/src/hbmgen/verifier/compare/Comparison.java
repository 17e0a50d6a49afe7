package hbmgen.verifier.compare;

import hbmgen.verifier.job.Outcome.Difference;
import hbmgen.verifier.store.Tables;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Collects where loaded state departs from saved state, once for each property. */
public final class Comparison {
  private static final int MAX_SHOWN = 240;

  private final Map<String, Difference> differences = new LinkedHashMap<>();

  /** What was done last, or null if the objects were only saved. */
  public String step;

  public List<Difference> differences() {
    return List.copyOf(differences.values());
  }

  public void report(String path, String saved, String loaded) {
    differences.putIfAbsent(path, new Difference(path, shorten(saved, loaded), shorten(loaded, saved), step));
  }

  public void compare(Snapshots.State saved, Snapshots.State loaded) {
    compare("", saved.root(), loaded.root());
    saved.equatable().forEach((pathAndText, before) -> {
      Object after = loaded.equatable().get(pathAndText);
      if (after == null || before.equals(after) && after.equals(before) && before.hashCode() == after.hashCode()) return;
      report(pathAndText.get(0), pathAndText.get(1), "the same, but equals or hashCode tells them apart");
    });
  }

  private void compare(String path, Node saved, Node loaded) {
    if (saved.text().equals(loaded.text())) return;
    if (saved instanceof Node.Struct before && loaded instanceof Node.Struct after && before.type().equals(after.type())) {
      before.parts().forEach((name, part) -> compare(join(path, name), part, after.parts().getOrDefault(name, Node.NULL)));
    } else if (!(saved instanceof Node.Group before && loaded instanceof Node.Group after
        && compareElements(path, before, after))) {
      report(path, saved.text(), loaded.text());
    }
  }

  /** Names the member of the elements that differs, where the elements are components that can be paired. */
  private boolean compareElements(String path, Node.Group saved, Node.Group loaded) {
    List<Node> before = sorted(saved);
    List<Node> after = sorted(loaded);
    if (before.size() != after.size()) return false;
    Comparison inner = new Comparison();
    inner.step = step;
    for (int index = 0; index < before.size(); index++) {
      Node one = before.get(index);
      Node other = after.get(index);
      if (one instanceof Node.Entry entry && other instanceof Node.Entry match
          && entry.key().text().equals(match.key().text())) {
        one = entry.value();
        other = match.value();
      }
      if (one.text().equals(other.text())) continue;
      if (!(one instanceof Node.Struct && other instanceof Node.Struct)) return false;
      inner.compare(path, one, other);
    }
    inner.differences.forEach(differences::putIfAbsent);
    return !inner.differences.isEmpty();
  }

  private static List<Node> sorted(Node.Group group) {
    return group.items().stream().sorted(Comparator.comparing(Node::text)).toList();
  }

  /** Checks that the database holds each enum constant of the saved state as its name. */
  public void checkEnumNames(String path, Node node, Tables tables) {
    if (node instanceof Node.Struct struct) {
      struct.parts().forEach((name, part) -> checkEnumNames(join(path, name), part, tables));
    } else if (node instanceof Node.Group group) {
      group.items().forEach(item -> checkEnumNames(path, item, tables));
    } else if (node instanceof Node.Entry entry) {
      checkEnumNames(path, entry.key(), tables);
      checkEnumNames(path, entry.value(), tables);
    } else if (node instanceof Node.Leaf leaf && leaf.storedAt() != null && !tables.holds(leaf.storedAt(), leaf.text())) {
      report(path, leaf.text(), "the same, but the database does not hold it by name");
    }
  }

  public static String join(String path, String name) {
    return path.isEmpty() ? name : path + "." + name;
  }

  /** Cuts a long text down to the place where it departs from the other. */
  private static String shorten(String text, String other) {
    if (text.length() <= MAX_SHOWN) return text;
    int common = 0;
    while (common < Math.min(text.length(), other.length()) && text.charAt(common) == other.charAt(common)) common++;
    int start = Math.max(0, common - MAX_SHOWN / 4);
    String part = text.substring(start, Math.min(text.length(), start + MAX_SHOWN / 2));
    return (start > 0 ? "..." : "") + part + "... (" + text.length() + " characters)";
  }
}
