import type { Catalogue } from "./catalogue.js";

export const CODES: Catalogue = {
  Types: {
    "no-entity": ["error", "No type has a UID."],
    "no-id": [
      "note",
      "A type with no UID is not mapped. It is a warning if a hint calls it an entity, and an error if a setting does.",
    ],
    "invalid-id": ["error", "The member named as the id is missing or cannot be stored."],
    "invalid-version": ["error", "The member named as the version is missing or cannot be one."],
    "not-persistable": ["warning", "A class with an id has no constructor without arguments."],
    "unknown-superclass": ["warning", "A superclass is not found or is the JDK's, so its state is not mapped."],
    "id-not-serializable": ["warning", "Hibernate 5 needs a composite id's class to be `Serializable`."],
    "too-many-members": [
      "error",
      "Components expand past 20,000 members in an entity, or past 100,000 in the model, beyond 20 for each declared one.",
    ],
    "idle-setting": ["warning", "A setting has nothing to act on, given how its type or member is stored."],
    "invalid-hint": ["warning", "A hint has a value that cannot apply."],
    "dropped-annotation": ["warning", "A JPA or Hibernate annotation is not carried over."],
    "name-clash": ["warning", "Two things want one table or column name, and one gets another."],
  },
  "Members that are not stored": {
    "unmappable-type": ["warning", "Hibernate has no way to store its type."],
    "unknown-type": ["warning", "Its type is not found."],
    "ignored-type": ["warning", "Its type's role is `ignored`."],
    "mixed-union": ["warning", "Its union is not one hierarchy of entities."],
    "polymorphic-reference": ["warning", "Its type stands for several hierarchies."],
    "raw-collection": ["warning", "Nothing shows what the collection holds."],
    "concrete-collection": ["warning", "It is declared as a class, such as `ArrayList`."],
    "nested-collection": ["warning", "It is a collection inside another."],
    "nested-key": ["warning", "A key would hold a component, or lose a part."],
    "empty-component": ["warning", "Its type has nothing to store."],
    "recursive-component": ["warning", "It is a component inside itself, past `depth`."],
    "hidden-field": ["warning", "It has the name of a superclass's field."],
  },
  "Members that are stored": {
    "ambiguous-inverse": ["warning", "Several members could be its other end, so it gets a join table."],
    "invalid-inverse": ["error", "The member named as its other end cannot be that."],
    "unordered-inverse": [
      "note",
      "The other end writes the association, so this list's order is not stored. It is a warning where the order was asked for, and in `modern-1`.",
    ],
    "unpaired-end": ["note", "A member could be this collection's other end, but nothing shows that it is."],
    "invalid-order": ["warning", "`orderBy` names something that cannot be sorted by."],
    "narrowed-member": [
      "warning",
      "It is stored as the parent declares it, without what a subtype's declaration adds.",
    ],
    "component-subclass": ["warning", "Its component has subclasses, whose own members are not stored."],
    "required-component": ["warning", "Hibernate could not load it as null, so it is required."],
  },
};
