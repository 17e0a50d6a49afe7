package hbmgen.verifier.compare;

import hbmgen.verifier.job.Plan;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A copy of a value, free of the classes' own ideas of equality. Nodes are equal when their texts are. */
public interface Node {
  Node NULL = new Leaf("null", null);

  String text();

  /** @param storedAt where an enum constant's name, which is its text, must be found */
  record Leaf(String text, Plan.Place storedAt) implements Node {}

  /** An entity, known by its class and id. The id is read when first asked for, as it may not be generated yet. */
  final class Reference implements Node {
    private final Supplier<String> label;
    private String text;

    Reference(Supplier<String> label) {
      this.label = label;
    }

    public String text() {
      if (text == null) text = label.get();
      return text;
    }
  }

  record Struct(String type, Map<String, Node> parts) implements Node {
    public String text() {
      return parts.entrySet().stream()
          .filter(part -> part.getValue() != NULL)
          .map(part -> part.getKey() + ": " + part.getValue().text())
          .collect(Collectors.joining(", ", type + "{", "}"));
    }
  }

  /** A collection, an array, or a map as its entries. */
  record Group(List<Node> items, boolean ordered) implements Node {
    public String text() {
      Stream<String> texts = items.stream().map(Node::text);
      return (ordered ? texts : texts.sorted()).collect(Collectors.joining(", ", "[", "]"));
    }
  }

  record Entry(Node key, Node value) implements Node {
    public String text() {
      return key.text() + " = " + value.text();
    }
  }
}
