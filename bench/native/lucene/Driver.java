import java.nio.file.*;
import java.util.*;
import java.util.function.Function;
import org.apache.lucene.analysis.standard.StandardAnalyzer;
import org.apache.lucene.document.*;
import org.apache.lucene.index.*;
import org.apache.lucene.search.*;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.store.MMapDirectory;
import org.apache.lucene.util.Version;

/** Lucene's side of the benchmark: {@code Driver DOCS.tsv QUERIES.tsv FOLDER} prints one JSON line. See bench/native.mjs. */
public class Driver {
  static IndexSearcher searcher;
  static long sink;

  static Query perField(Function<String, Query> make) {
    return new BooleanQuery.Builder().add(make.apply("title"), Occur.SHOULD).add(make.apply("text"), Occur.SHOULD).build();
  }

  static Query buildQuery(String kind, String text) {
    String[] words = text.split(" ");
    if (kind.startsWith("phrase")) return perField(field -> new PhraseQuery(field, words));
    if (kind.equals("prefix")) return perField(field -> new PrefixQuery(new Term(field, text)));
    if (kind.equals("fuzzy")) return perField(field -> new FuzzyQuery(new Term(field, text), 1));
    var query = new BooleanQuery.Builder();
    for (String word : words) {
      query.add(perField(field -> new TermQuery(new Term(field, word))), kind.startsWith("and") ? Occur.MUST : Occur.SHOULD);
    }
    return query.build();
  }

  static int run(String kind, String text) throws Exception {
    // A threshold of ten hits stops the counting, as track_total_hits: false does.
    ScoreDoc[] hits = searcher.search(buildQuery(kind, text), new TopScoreDocCollectorManager(10, 10)).scoreDocs;
    for (ScoreDoc hit : hits) sink += hit.doc;
    return hits.length;
  }

  public static void main(String[] args) throws Exception {
    List<String> docs = Files.readAllLines(Path.of(args[0]));
    long started = System.nanoTime();
    var directory = new MMapDirectory(Path.of(args[2]));
    var config = new IndexWriterConfig(new StandardAnalyzer()).setRAMBufferSizeMB(1900).setUseCompoundFile(false);
    try (var writer = new IndexWriter(directory, config.setMergeScheduler(new SerialMergeScheduler()))) {
      int id = 0;
      for (String line : docs) {
        String[] cells = line.split("\t", -1);
        writer.addDocument(List.of(
            new StringField("id", Integer.toString(id++), Field.Store.NO),
            new TextField("title", cells[0], Field.Store.NO),
            new TextField("text", cells[1], Field.Store.NO)));
      }
      writer.forceMerge(1);
    }
    searcher = new IndexSearcher(DirectoryReader.open(directory));
    searcher.setQueryCache(null);
    double buildMs = (System.nanoTime() - started) / 1e6;
    docs = null;
    long bytes = 0;
    for (String file : directory.listAll()) bytes += directory.fileLength(file);

    var kinds = new TreeMap<String, List<String>>();
    for (String line : Files.readAllLines(Path.of(args[1]))) {
      kinds.computeIfAbsent(line.split("\t")[0], kind -> new ArrayList<>()).add(line.split("\t")[1]);
    }
    for (started = System.nanoTime(); System.nanoTime() - started < 15e9; ) {
      for (var kind : kinds.entrySet()) for (String text : kind.getValue()) run(kind.getKey(), text);
    }
    var report = new StringJoiner(",");
    for (var kind : kinds.entrySet()) {
      List<String> texts = kind.getValue();
      long[][] times = new long[texts.size()][31];
      int passes = 0;
      int hits = 0;
      for (started = System.nanoTime(); passes < 3 || (System.nanoTime() - started < 1e9 && passes < 31); passes++) {
        for (int i = 0; i < texts.size(); i++) {
          long before = System.nanoTime();
          int found = run(kind.getKey(), texts.get(i));
          times[i][passes] = System.nanoTime() - before;
          if (passes == 0) hits += found;
        }
      }
      var medians = new ArrayList<Double>();
      for (long[] all : times) {
        Arrays.sort(all, 0, passes);
        medians.add(all[passes / 2] / 1e3);
      }
      report.add("\"" + kind.getKey() + "\":{\"hits\":" + hits + ",\"micros\":" + medians + "}");
    }
    System.out.println("{\"version\":\"" + Version.LATEST + "\",\"buildMs\":" + buildMs + ",\"snapshotBytes\":" + bytes
        + ",\"kinds\":{" + report + "}}");
  }
}
