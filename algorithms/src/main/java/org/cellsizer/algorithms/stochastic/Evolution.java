package org.cellsizer.algorithms.stochastic;

import io.jenetics.Chromosome;
import io.jenetics.DoubleChromosome;
import io.jenetics.DoubleGene;
import io.jenetics.Genotype;
import io.jenetics.LineCrossover;
import io.jenetics.Mutator;
import io.jenetics.Phenotype;
import io.jenetics.Recombinator;
import io.jenetics.TournamentSelector;
import io.jenetics.TruncationSelector;
import io.jenetics.UniformCrossover;
import io.jenetics.engine.Engine;
import io.jenetics.engine.EvolutionStart;
import io.jenetics.util.ISeq;
import io.jenetics.util.MSeq;
import io.jenetics.util.RandomRegistry;
import io.jenetics.util.Seq;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.cellsizer.core.optimization.Sample;
import org.cellsizer.core.optimization.Variable;

/** A Jenetics population on a landscape. All of Jenetics' engine stays behind this class. */
final class Evolution {
  private static final int SMALLEST_POPULATION = 12;
  private static final int LARGEST_POPULATION = 200;
  private static final double FIRST_SPREAD = 0.3;
  private static final double LAST_SPREAD = 0.01;

  /** A gene reaches this share beyond its variable's bounds, so that the bounds are easy to hit. */
  private static final double OVERHANG = 0.1;

  static {
    // Some runtimes lack the generator that Jenetics would ask for.
    System.getProperties().putIfAbsent("io.jenetics.util.defaultRandomGenerator", "Random");
  }

  /** Gives each member of a generation a standing; less is better. */
  interface Ranking {
    double[] of(List<double[]> points, List<Sample> samples);
  }

  private final Landscape landscape;
  private final Ranking ranking;
  private final int size;

  Evolution(Landscape landscape, Ranking ranking) {
    this.landscape = landscape;
    this.ranking = ranking;
    size =
        (int)
            Math.max(
                SMALLEST_POPULATION, Math.min(LARGEST_POPULATION, Math.sqrt(landscape.planned())));
  }

  /** Evolves the seeds, and others scattered around them, until the schedule ends. */
  void run(List<double[]> seeds, SplittableRandom random) {
    RandomRegistry.using(random, unused -> evolve(firstGeneration(seeds, random)));
  }

  private void evolve(ISeq<Phenotype<DoubleGene, Double>> first) {
    Engine<DoubleGene, Double> engine =
        new Engine.Builder<DoubleGene, Double>(this::rank, first.get(0).genotype())
            .populationSize(size)
            .minimizing()
            .offspringSelector(new TournamentSelector<>(2))
            .survivorsSelector(new TruncationSelector<>())
            .offspringFraction(0.5)
            .maximalPhenotypeAge(Long.MAX_VALUE)
            // Its simulated binary crossover puts children far from their parents in this version.
            .alterers(
                new LineCrossover<>(0.4, 1),
                new UniformCrossover<>(0.15, 0.5),
                new Differential(),
                new Nudge())
            .executor(Runnable::run)
            .build();
    EvolutionStart<DoubleGene, Double> generation = EvolutionStart.of(first, 1);
    while (landscape.progress() < 1) {
      generation = engine.evolve(generation).next();
    }
  }

  private ISeq<Phenotype<DoubleGene, Double>> firstGeneration(
      List<double[]> seeds, SplittableRandom random) {
    List<Variable> variables = landscape.search().variables();
    List<Phenotype<DoubleGene, Double>> members = new ArrayList<>();
    for (int member = 0; member < size; member++) {
      double[] seed = seeds.get(member % seeds.size());
      double spread = member < seeds.size() ? 0 : FIRST_SPREAD;
      List<DoubleGene> genes = new ArrayList<>();
      for (int i = 0; i < seed.length; i++) {
        Variable variable = variables.get(i);
        double value = variable.clamp(seed[i] + spread * random.nextGaussian());
        genes.add(DoubleGene.of(share(variable, value), -OVERHANG, 1 + OVERHANG));
      }
      members.add(Phenotype.of(Genotype.of(DoubleChromosome.of(genes)), 1));
    }
    return ISeq.of(members);
  }

  private static double share(Variable variable, double value) {
    return (value - variable.lower()) / (variable.upper() - variable.lower());
  }

  private double[] pointOf(Phenotype<DoubleGene, Double> member) {
    double[] point = member.genotype().chromosome().as(DoubleChromosome.class).toArray();
    for (int i = 0; i < point.length; i++) {
      Variable variable = landscape.search().variables().get(i);
      point[i] =
          variable.clamp(variable.lower() + point[i] * (variable.upper() - variable.lower()));
    }
    return point;
  }

  /** Survivors are ranked afresh too, for a standing depends on the others and on the progress. */
  private ISeq<Phenotype<DoubleGene, Double>> rank(Seq<Phenotype<DoubleGene, Double>> members) {
    List<double[]> points = members.stream().map(this::pointOf).toList();
    double[] standings = ranking.of(points, landscape.sampleAll(points));
    return IntStream.range(0, standings.length)
        .mapToObj(i -> members.get(i).withFitness(standings[i]))
        .collect(ISeq.toISeq());
  }

  /**
   * Moves a member by a share of the difference between two others. A population that lies along a
   * kink of the cost then moves along it, which no change of single genes can.
   */
  private static final class Differential extends Recombinator<DoubleGene, Double> {
    private static final double CHANCE = 0.6;
    private static final double SHARE = 0.5;

    Differential() {
      super(CHANCE, 3);
    }

    @Override
    protected int recombine(
        MSeq<Phenotype<DoubleGene, Double>> members, int[] chosen, long generation) {
      IntFunction<Chromosome<DoubleGene>> parent =
          i -> members.get(chosen[i]).genotype().chromosome();
      List<DoubleGene> genes = new ArrayList<>();
      for (int i = 0; i < parent.apply(0).length(); i++) {
        DoubleGene gene = parent.apply(0).get(i);
        double step = parent.apply(1).get(i).doubleValue() - parent.apply(2).get(i).doubleValue();
        genes.add(gene.newInstance(Math.max(0, Math.min(1, gene.doubleValue() + SHARE * step))));
      }
      members.set(chosen[0], Phenotype.of(Genotype.of(DoubleChromosome.of(genes)), generation));
      return genes.size();
    }
  }

  /** Shifts a gene by a normal step that shrinks over the run. */
  private final class Nudge extends Mutator<DoubleGene, Double> {
    Nudge() {
      super(Math.min(0.2, 1.0 / landscape.search().variables().size()));
    }

    @Override
    protected DoubleGene mutate(DoubleGene gene, RandomGenerator random) {
      double spread = FIRST_SPREAD * Math.pow(LAST_SPREAD / FIRST_SPREAD, landscape.progress()) / 2;
      return gene.newInstance(
          Math.max(0, Math.min(1, gene.doubleValue() + spread * random.nextGaussian())));
    }
  }
}
