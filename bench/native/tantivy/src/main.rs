//! Tantivy's side of the benchmark: `tantivy-driver DOCS.tsv QUERIES.tsv` prints one JSON line. See bench/native.mjs.
use std::{collections::BTreeMap, env, fs, time::Instant};
use tantivy::{collector::TopDocs, query::*, schema::*, *};

fn any(queries: Vec<Box<dyn Query>>) -> Box<dyn Query> {
    Box::new(BooleanQuery::union(queries))
}

fn build_query(fields: [Field; 2], kind: &str, text: &str) -> Box<dyn Query> {
    let words: Vec<&str> = text.split(' ').collect();
    let term = |field, word| Term::from_field_text(field, word);
    let in_both = |word| fields.map(|field| Box::new(TermQuery::new(term(field, word), IndexRecordOption::WithFreqs)) as Box<dyn Query>);
    let per_field = |make: &dyn Fn(Field) -> Box<dyn Query>| any(fields.iter().map(|&field| make(field)).collect());
    if kind.starts_with("and") {
        Box::new(BooleanQuery::intersection(words.iter().map(|word| any(in_both(word).into())).collect()))
    } else if kind.starts_with("phrase") {
        per_field(&|field| Box::new(PhraseQuery::new(words.iter().map(|word| term(field, word)).collect())))
    } else if kind == "prefix" {
        per_field(&|field| Box::new(FuzzyTermQuery::new_prefix(term(field, text), 0, false)))
    } else if kind == "fuzzy" {
        per_field(&|field| Box::new(FuzzyTermQuery::new(term(field, text), 1, true)))
    } else {
        any(words.iter().flat_map(|word| in_both(word)).collect())
    }
}

fn main() -> Result<()> {
    let args: Vec<String> = env::args().collect();
    let (docs, queries) = (fs::read_to_string(&args[1])?, fs::read_to_string(&args[2])?);
    let mut schema = Schema::builder();
    let id = schema.add_u64_field("id", INDEXED | FAST);
    let fields = [schema.add_text_field("title", TEXT), schema.add_text_field("text", TEXT)];

    let started = Instant::now();
    let index = Index::create_in_ram(schema.build());
    let mut writer: IndexWriter = index.writer_with_num_threads(1, 2_000_000_000)?;
    for (number, line) in docs.lines().enumerate() {
        let (title, text) = line.split_once('\t').unwrap();
        writer.add_document(doc!(id => number as u64, fields[0] => title, fields[1] => text))?;
    }
    writer.commit()?;
    writer.wait_merging_threads()?;
    let searcher = index.reader()?.searcher();
    let build_ms = started.elapsed().as_secs_f64() * 1e3;
    let ids: Vec<_> = searcher.segment_readers().iter().map(|reader| reader.fast_fields().u64("id").unwrap()).collect();

    let mut kinds: BTreeMap<&str, Vec<&str>> = BTreeMap::new();
    for (kind, text) in queries.lines().filter_map(|line| line.split_once('\t')) {
        kinds.entry(kind).or_default().push(text);
    }
    let run = |kind: &str, text: &str| -> Vec<u64> {
        let hits = searcher.search(&build_query(fields, kind, text), &TopDocs::with_limit(10).order_by_score()).unwrap();
        hits.iter().filter_map(|(_, at)| ids[at.segment_ord as usize].first(at.doc_id)).collect()
    };
    let mut report = vec![];
    for (kind, texts) in &kinds {
        let hits: usize = texts.iter().map(|text| run(kind, text).len()).sum();
        let mut times = vec![vec![]; texts.len()];
        let started = Instant::now();
        while times[0].len() < 3 || (started.elapsed().as_secs_f64() < 1.0 && times[0].len() < 31) {
            for (i, text) in texts.iter().enumerate() {
                let before = Instant::now();
                std::hint::black_box(run(kind, text));
                times[i].push(before.elapsed().as_nanos());
            }
        }
        let medians: Vec<f64> = times.iter_mut().map(|all| { all.sort(); all[all.len() / 2] as f64 / 1e3 }).collect();
        report.push(format!("\"{kind}\":{{\"hits\":{hits},\"micros\":{medians:?}}}"));
    }
    let bytes = searcher.space_usage()?.total().get_bytes();
    println!("{{\"version\":\"0.27.0\",\"buildMs\":{build_ms},\"snapshotBytes\":{bytes},\"kinds\":{{{}}}}}", report.join(","));
    Ok(())
}
