package hbmgen.verifier.behaviour;

/**
 * One thing that Hibernate does with an entity or a member, in words that do not depend on the mapping's format.
 *
 * @param entity empty for what belongs to none, such as a query
 * @param member a path, or empty for the entity itself
 */
public record Trait(String entity, String member, String name, String value) {}
