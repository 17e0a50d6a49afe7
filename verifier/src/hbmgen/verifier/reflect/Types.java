package hbmgen.verifier.reflect;

import java.lang.reflect.GenericArrayType;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.lang.reflect.WildcardType;
import java.util.Arrays;
import java.util.List;

/** Generic types. */
public final class Types {
  private record Applied(Class<?> raw, List<Type> arguments) implements ParameterizedType {
    public Type[] getActualTypeArguments() {
      return arguments.toArray(Type[]::new);
    }

    public Type getRawType() {
      return raw;
    }

    public Type getOwnerType() {
      return null;
    }
  }

  private Types() {}

  public static Class<?> erase(Type type) {
    if (type instanceof ParameterizedType generic) return erase(generic.getRawType());
    if (type instanceof GenericArrayType array) return erase(array.getGenericComponentType()).arrayType();
    if (type instanceof TypeVariable<?> variable) return erase(variable.getBounds()[0]);
    if (type instanceof WildcardType wildcard) return erase(wildcard.getUpperBounds()[0]);
    return (Class<?>) type;
  }

  /** A type argument, or {@code Object} for a raw type. */
  public static Type argument(Type type, int index) {
    boolean known = type instanceof ParameterizedType generic && index < generic.getActualTypeArguments().length;
    return known ? ((ParameterizedType) type).getActualTypeArguments()[index] : Object.class;
  }

  /** A member's type as its owner has it, with what the owner and its superclasses give for type variables. */
  public static Type resolve(Type type, Type owner) {
    if (type instanceof WildcardType wildcard) return resolve(wildcard.getUpperBounds()[0], owner);
    if (type instanceof GenericArrayType array) return erase(resolve(array.getGenericComponentType(), owner)).arrayType();
    if (type instanceof ParameterizedType generic) {
      return new Applied(erase(type), Arrays.stream(generic.getActualTypeArguments()).map(each -> resolve(each, owner)).toList());
    }
    if (!(type instanceof TypeVariable<?> variable)) return type;
    for (Type level = owner; level != null; level = superclassOf(level)) {
      int index = List.of(erase(level).getTypeParameters()).indexOf(variable);
      if (index >= 0 && level instanceof ParameterizedType) return argument(level, index);
    }
    return erase(variable);
  }

  private static Type superclassOf(Type type) {
    Type parent = erase(type).getGenericSuperclass();
    return parent == null ? null : resolve(parent, type instanceof ParameterizedType ? type : null);
  }
}
