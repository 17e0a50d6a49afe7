package hbmgen.verifier.behaviour;

import hbmgen.verifier.reflect.Reflection;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A part of Hibernate's metamodel, or null. Its getters are called by name, since each version has renamed some. */
record Bean(Object object) {
  private static final Map<Class<?>, Map<String, Optional<Method>>> GETTERS = new HashMap<>();

  /** The answer of the first of these getters that it has. */
  Bean get(String... getters) {
    for (String getter : getters) {
      Method method = getterNamed(getter);
      if (method != null) return new Bean(Reflection.call(method, object));
    }
    return new Bean(null);
  }

  Bean call(String name, Object argument) {
    Method method = object == null ? null : Reflection.findMethod(object.getClass(), each ->
        each.getName().equals(name) && each.getParameterCount() == 1 && each.getParameterTypes()[0].isInstance(argument));
    return new Bean(method == null ? null : Reflection.call(method, object, argument));
  }

  Bean field(String name) {
    if (object == null) return this;
    return Reflection.fieldsOf(object.getClass()).stream()
        .filter(field -> field.getName().equals(name))
        .findFirst()
        .map(field -> new Bean(Reflection.get(field, object)))
        .orElse(new Bean(null));
  }

  private Method getterNamed(String name) {
    if (object == null) return null;
    return GETTERS.computeIfAbsent(object.getClass(), type -> new HashMap<>())
        .computeIfAbsent(name, key -> Optional.ofNullable(
            Reflection.findMethod(object.getClass(), each -> each.getName().equals(name) && each.getParameterCount() == 0)))
        .orElse(null);
  }

  boolean exists() {
    return object != null;
  }

  boolean is(String... getters) {
    return Boolean.TRUE.equals(get(getters).object);
  }

  /** Null for an empty text too. */
  String text(String... getters) {
    Object value = get(getters).object;
    return value == null || value.toString().isBlank() ? null : value.toString();
  }

  int number(String getter) {
    return get(getter).object instanceof Number number ? number.intValue() : 0;
  }

  /** The elements of a collection or iterator, or the values of a map. */
  List<Bean> all(String... getters) {
    Object many = get(getters).object;
    if (many instanceof Map<?, ?> map) many = map.values();
    if (many instanceof Iterable<?> iterable) many = iterable.iterator();
    List<Bean> beans = new ArrayList<>();
    if (many instanceof Iterator<?> iterator) iterator.forEachRemaining(each -> beans.add(new Bean(each)));
    return beans;
  }

  /** Whether its class, or one above that, has this simple name. */
  boolean isA(String simpleName) {
    for (Class<?> type = object == null ? null : object.getClass(); type != null; type = type.getSuperclass()) {
      if (type.getSimpleName().equals(simpleName)) return true;
    }
    return false;
  }
}
