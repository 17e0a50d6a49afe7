import { join } from "node:path";
import { compile, libraries } from "../../read/java/support.js";
import { root, scratch } from "../../support/project.js";

export const HIBERNATE_2 = join(root, "test/app/classic/hibernate2");
export const hibernate2 = () => libraries(/./, HIBERNATE_2);

/** Accessor pairs for `type name` declarations. */
function bean(...declarations) {
  return declarations
    .map((declaration) => {
      const [type, name] = declaration.split(" ");
      const suffix = name[0].toUpperCase() + name.slice(1);
      return `private ${declaration}; public ${type} get${suffix}() { return ${name}; }
        public void set${suffix}(${type} value) { ${name} = value; }`;
    })
    .join("\n");
}

const ZOO = `package zoo;
import java.util.*;
class Animal { ${bean("long id", "String name")} }
class Mammal extends Animal { ${bean("int legs")} }
class Human extends Mammal { ${bean("Place home", "Place work", "Keeper keeper", "Token token", "Diet diet")} }
class Kangaroo extends Mammal { ${bean("int[] jumps", "Keeper[] keepers", "List notes", "Set<String> tags", "Map<String,Place> spots")} }
class Keeper { ${bean("String badge", "String uid")} private String secret; }
class Place { ${bean("String city", "Place within")} }
class Token implements java.io.Serializable {}
class Diet implements net.sf.hibernate.PersistentEnum {
  public int toInt() { return 1; }
  public static Diet fromInt(int code) { return new Diet(); }
}
class Cage { Cage(int size) {} ${bean("long id")} }
interface Feeder {}`;

/** A folder of class files. */
export function compileZoo(t) {
  return compile(t, scratch(t, { "Zoo.java": ZOO }), { classpath: hibernate2() });
}
