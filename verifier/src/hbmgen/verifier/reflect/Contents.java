package hbmgen.verifier.reflect;

import hbmgen.verifier.values.Samples;
import java.lang.reflect.Array;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.LinkedList;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** An array, a collection or a map, changed in place through the methods that a program would call. */
public final class Contents {
  private final Object container;
  /** An array's elements are edited in a list. Null for a map. */
  private final Collection<Object> collection;
  private final Map<Object, Object> map;

  @SuppressWarnings("unchecked")
  public Contents(Object container) {
    this.container = container;
    map = container instanceof Map ? (Map<Object, Object>) container : null;
    collection = container.getClass().isArray() ? elementsOf(container) : map == null ? (Collection<Object>) container : null;
  }

  public static boolean isContainer(Class<?> type) {
    boolean collects = Iterable.class == type || Collection.class.isAssignableFrom(type) || Map.class.isAssignableFrom(type);
    return type.isArray() ? !Samples.isSimple(type) : collects && Reflection.isJdk(type);
  }

  /** Whether a program may rely on the order of what is declared so. */
  public static boolean keepsOrder(Class<?> declared) {
    return declared.isArray() || Stream.of(List.class, Queue.class, SortedSet.class, SortedMap.class, LinkedHashSet.class, LinkedHashMap.class)
        .anyMatch(type -> type.isAssignableFrom(declared));
  }

  public static Type elementType(Type container) {
    Class<?> type = Types.erase(container);
    return type.isArray() ? type.getComponentType() : Types.argument(container, Map.class.isAssignableFrom(type) ? 1 : 0);
  }

  @SuppressWarnings({"unchecked", "rawtypes"})
  public static Contents empty(Type container) {
    Class<?> type = Types.erase(container);
    if (type.isArray()) return new Contents(Array.newInstance(type.getComponentType(), 0));
    Class first = Types.erase(Types.argument(container, 0));
    if (type == EnumSet.class) return new Contents(EnumSet.noneOf(first));
    if (type == EnumMap.class) return new Contents(new EnumMap(first));
    Stream<Class<?>> usual = Stream.of(
        ArrayList.class, LinkedHashSet.class, TreeSet.class, LinkedList.class, LinkedHashMap.class, TreeMap.class, ConcurrentHashMap.class);
    return new Contents(Reflection.blank(usual.filter(type::isAssignableFrom).findFirst().orElse(type)));
  }

  public static Object newArray(Class<?> elementType, List<?> elements) {
    return fill(Array.newInstance(elementType, elements.size()), elements);
  }

  private static Object fill(Object array, List<?> elements) {
    for (int index = 0; index < elements.size(); index++) Array.set(array, index, elements.get(index));
    return array;
  }

  public static List<Object> elementsOf(Object array) {
    return new ArrayList<>(IntStream.range(0, Array.getLength(array)).mapToObj(index -> Array.get(array, index)).toList());
  }

  public boolean isMap() {
    return map != null;
  }

  public boolean isList() {
    return collection instanceof List;
  }

  public boolean isSet() {
    return collection instanceof Set;
  }

  public List<Object> keys() {
    return new ArrayList<>(map.keySet());
  }

  public List<Object> elements() {
    return new ArrayList<>(map != null ? map.values() : collection);
  }

  /** Returns false where a set or a map does not take it. Only a map looks at the key. */
  public boolean add(Object key, Object element) {
    if (map == null) return collection.add(element);
    if (map.containsKey(key)) return false;
    map.put(key, element);
    return true;
  }

  public void remove(int position) {
    if (map != null) map.remove(keys().get(position));
    else if (collection instanceof List<Object> list) list.remove(position);
    else collection.remove(elements().get(position));
  }

  /** For a list or a map. */
  public void replace(int position, Object element) {
    if (map != null) map.put(keys().get(position), element);
    else ((List<Object>) collection).set(position, element);
  }

  /** Brings a list's last element to the front. */
  public void moveLastFirst() {
    if (collection instanceof List<Object> list && list.size() > 1) list.add(0, list.remove(list.size() - 1));
  }

  public void reverse() {
    if (collection instanceof List<Object> list) Collections.reverse(list);
  }

  /** The container, which is another one only for an array whose length has changed. */
  public Object result() {
    if (!container.getClass().isArray()) return container;
    boolean fits = Array.getLength(container) == collection.size();
    return fits ? fill(container, elements()) : newArray(container.getClass().getComponentType(), elements());
  }
}
