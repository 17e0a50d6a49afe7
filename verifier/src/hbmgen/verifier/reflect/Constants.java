package hbmgen.verifier.reflect;

import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.List;

/** The instances of an enum, or of a class that stands in for one by hiding its constructors. */
public final class Constants {
  private Constants() {}

  public static List<?> of(Class<?> type) {
    if (type.isEnum()) return List.of(type.getEnumConstants());
    boolean closed = !Reflection.isJdk(type)
        && !type.isInterface()
        && Arrays.stream(type.getDeclaredConstructors())
            .allMatch(constructor -> Modifier.isPrivate(constructor.getModifiers()));
    if (!closed) return List.of();
    return Arrays.stream(type.getDeclaredFields())
        .filter(field -> isConstant(field, type))
        .map(field -> Reflection.get(field, null))
        .toList();
  }

  private static boolean isConstant(Field field, Class<?> type) {
    return field.getType() == type && Modifier.isStatic(field.getModifiers()) && Modifier.isFinal(field.getModifiers());
  }
}
