package hbmgen.verifier.job;

import hbmgen.verifier.conversion.Handover;
import hbmgen.verifier.documents.Documents;
import hbmgen.verifier.migrations.Migrations;
import java.util.List;

/** What one JVM is asked to do. src/verify/job.ts writes it. With documents, it stores those in place of its own objects. */
public record Job(String provider, Server server, boolean ddl, boolean countsStatements, List<Documents.Document> documents, List<Model> models) {
  /** The password is not here: it comes from the environment. */
  public record Server(String url, String user) {}

  /**
   * @param sources the files to compile
   * @param sourceRoots package trees, and
   * @param sourceTypes single types, that are compiled only where the sources need them
   */
  public record Model(
      String folder,
      List<String> sources,
      List<String> sourceRoots,
      List<SourceType> sourceTypes,
      List<String> classpath,
      List<Run> runs) {}

  public record SourceType(String className, String file) {}

  /**
   * @param mappings resource names in {@code folder}
   * @param annotatedClasses and
   * @param annotatedPackages those whose annotations count beside the mappings
   * @param oldGenerators asks Hibernate 5 for the id generators of the versions before it
   * @param joinsEagerly false where the application was told to set hibernate.max_fetch_depth to 0
   * @param constraints the statements that add to the provider's tables what only our SQL creates
   * @param handover present where the run is one side of a conversion
   * @param migrations present where scripts are verified in place of the entities
   */
  public record Run(
      String folder,
      List<String> mappings,
      List<String> annotatedClasses,
      List<String> annotatedPackages,
      boolean oldGenerators,
      boolean joinsEagerly,
      List<Plan.Entity> entities,
      List<Plan.ValueClass> classes,
      Handover.Task handover,
      Migrations.Task migrations, List<String> constraints) {}
}
