package hbmgen.verifier.compare;

import hbmgen.verifier.domain.Domain;
import hbmgen.verifier.domain.Rows;
import hbmgen.verifier.domain.Slot;
import hbmgen.verifier.job.Plan.Loss;
import hbmgen.verifier.job.Plan.Value;
import hbmgen.verifier.reflect.Contents;
import hbmgen.verifier.reflect.Reflection;
import hbmgen.verifier.reflect.Types;
import hbmgen.verifier.values.LibraryValues;
import hbmgen.verifier.values.OpenValues;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Copies an aggregate into nodes, member by member. */
public final class Snapshots {
  /** @param equatable the components whose {@code equals} hbmgen wrote, by their path and text */
  public record State(Node root, Map<List<String>, Object> equatable) {}

  private final Domain domain;
  private final Rows rows;
  private final boolean checksProxies;
  private final List<Object> inProgress = new ArrayList<>();
  private final Map<List<String>, Object> equatable = new HashMap<>();

  public Snapshots(Domain domain, Rows rows, boolean checksProxies) {
    this.domain = domain;
    this.rows = rows;
    this.checksProxies = checksProxies;
  }

  public State ofEntity(Object entity) {
    return new State(struct(entity, domain.slotsOf(domain.entity(entity.getClass())), ""), equatable);
  }

  public Node of(Object content, Type declared, Value value, String path) {
    if (content == null) return Node.NULL;
    if (content instanceof Optional<?> optional) return of(optional.orElse(null), Types.argument(declared, 0), value, path);
    Object object = rows.unwrap(content);
    int enclosing = depthOf(object);
    if (enclosing >= 0) return new Node.Leaf("(enclosing object " + (inProgress.size() - enclosing) + ")", null);
    if (domain.entity(object.getClass()) != null) return entity(content, object, value, path);
    if (object instanceof Enum<?> constant) return new Node.Leaf(constant.name(), value.storedAt());
    // The members of a JSON object have no order, and a database's own JSON type changes it.
    if (LibraryValues.isJacksonTree(object.getClass())) {
      Object plain = OpenValues.plain(object);
      return plain == null ? new Node.Leaf("JSON null", null) : of(plain, Object.class, Value.UNKNOWN, path);
    }
    String text = Texts.of(object, value);
    if (text != null) return new Node.Leaf(text, null);
    if (value.members().isEmpty() || value.form() != null) {
      if (object instanceof Map<?, ?> map) return entries(map, declared, value, path);
      if (object instanceof Collection || object.getClass().isArray()) return elements(object, declared, value, path);
    }
    if (Reflection.isJdk(object.getClass())) return new Node.Leaf(object.toString(), null);
    if (OpenValues.isOpen(Types.erase(declared), value)) return of(OpenValues.plain(object), Object.class, Value.UNKNOWN, path);
    Node.Struct component = struct(object, domain.slotsOf(object.getClass(), declared, value), path);
    if (domain.isGenerated(object.getClass()) && isFlat(component)) equatable.put(List.of(path, component.text()), object);
    return component;
  }

  private int depthOf(Object object) {
    for (int index = 0; index < inProgress.size(); index++) if (inProgress.get(index) == object) return index;
    return -1;
  }

  private Node entity(Object seen, Object real, Value value, String path) {
    String fault = checksProxies && seen != real && !value.linkOrPlain().lazy() ? Proxies.faultOf(seen, real) : null;
    if (fault != null) return new Node.Leaf(fault, null);
    if (value.linkOrPlain().encloses()) return struct(real, domain.slotsOf(domain.entity(real.getClass())), path);
    return new Node.Reference(() -> rows.label(real));
  }

  private static boolean isFlat(Node node) {
    return node instanceof Node.Leaf || node instanceof Node.Struct struct && struct.parts().values().stream().allMatch(Snapshots::isFlat);
  }

  private Node.Struct struct(Object object, List<Slot> slots, String path) {
    inProgress.add(object);
    Map<String, Node> parts = new LinkedHashMap<>();
    for (Slot slot : slots) {
      if (slot.isSetByProvider() || slot.value().loses(Loss.VALUE)) continue;
      Object content = slot.get(object);
      Node part = of(content, slot.type(), slot.value(), Comparison.join(path, slot.name()));
      // A field that a subclass hides is state of its own. Planned slots come later, and keep the plain name.
      Node hidden = parts.put(slot.name(), isAsGoodAsNull(part, content, slot.value()) ? Node.NULL : part);
      if (hidden != null) parts.put(slot.name() + " (field " + parts.size() + ")", hidden);
    }
    inProgress.remove(inProgress.size() - 1);
    return new Node.Struct(object.getClass().getSimpleName(), parts);
  }

  /** Rows cannot tell null from an empty collection, and a user's class has no place to note that it is there. */
  private boolean isAsGoodAsNull(Node node, Object content, Value value) {
    if (value.converted() || value.link() != null) return false;
    if (node instanceof Node.Group group) return group.items().isEmpty();
    return node instanceof Node.Struct struct
        && struct.parts().values().stream().allMatch(part -> part == Node.NULL)
        && (value.loses(Loss.EMPTY) || !domain.isGenerated(content.getClass()));
  }

  private Node elements(Object container, Type declared, Value value, String path) {
    Type elementType = Contents.elementType(declared);
    List<Node> items = new ArrayList<>();
    for (Object element : new Contents(container).elements()) items.add(of(element, elementType, value.elementOrUnknown(), path));
    boolean isOpenList = Types.erase(declared) == Object.class && container instanceof List;
    return new Node.Group(items, isOpenList || isOrdered(declared, value));
  }

  private Node entries(Map<?, ?> map, Type declared, Value value, String path) {
    List<Node> entries = new ArrayList<>();
    for (Map.Entry<?, ?> entry : map.entrySet()) {
      Node key = of(entry.getKey(), Types.argument(declared, 0), value.keyOrUnknown(), path);
      entries.add(new Node.Entry(key, of(entry.getValue(), Types.argument(declared, 1), value.elementOrUnknown(), path)));
    }
    return new Node.Group(entries, isOrdered(declared, value));
  }

  private static boolean isOrdered(Type declared, Value value) {
    return Contents.keepsOrder(Types.erase(declared)) && !value.loses(Loss.ORDER);
  }
}
