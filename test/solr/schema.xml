<?xml version="1.0" encoding="UTF-8"?>
<!-- One schema for the products, the films and the unit tests' own documents. -->
<schema name="ranksmith" version="1.6">
  <uniqueKey>id</uniqueKey>
  <field name="id" type="string" required="true"/>
  <field name="_version_" type="long" indexed="false" stored="false" useDocValuesAsStored="false"/>
  <field name="_text_" type="general" stored="false" multiValued="true"/>
  <field name="name" type="general"/>
  <field name="name_split" type="splitting" stored="false"/>
  <field name="name_tfidf" type="tfidf" stored="false"/>
  <field name="name_sort" type="lowered" stored="false"/>
  <field name="name_start" type="prefixes" stored="false"/>
  <field name="manu" type="general" omitNorms="true"/>
  <field name="manu_exact" type="string" stored="false"/>
  <field name="cat" type="string" multiValued="true"/>
  <field name="features" type="english" multiValued="true"/>
  <field name="includes" type="general" omitPositions="true"/>
  <field name="author" type="sortable"/>
  <field name="price" type="float"/>
  <field name="weight" type="double"/>
  <field name="popularity" type="int"/>
  <field name="inStock" type="boolean"/>
  <field name="store" type="location"/>
  <field name="payloads" type="payloads"/>
  <field name="shelf" type="string" default="main" indexed="false"/>

  <dynamicField name="*_s" type="string"/>
  <dynamicField name="*_ss" type="string" multiValued="true"/>
  <dynamicField name="*_c" type="string" indexed="false" docValues="false"/>
  <dynamicField name="*_t" type="general"/>
  <dynamicField name="*_tfidf" type="tfidf"/>
  <dynamicField name="*_i" type="int"/>
  <dynamicField name="*_is" type="int" multiValued="true"/>
  <dynamicField name="*_dt" type="date"/>
  <dynamicField name="*_first" type="first" stored="false"/>

  <copyField source="name" dest="_text_"/>
  <copyField source="manu" dest="_text_"/>
  <copyField source="cat" dest="_text_"/>
  <copyField source="features" dest="_text_"/>
  <copyField source="*_t" dest="_text_"/>
  <copyField source="*_s" dest="*_first" maxChars="4"/>
  <copyField source="name" dest="name_split"/>
  <copyField source="name" dest="name_tfidf"/>
  <copyField source="name" dest="name_sort"/>
  <copyField source="name" dest="name_start"/>
  <copyField source="manu" dest="manu_exact"/>

  <fieldType name="string" class="solr.StrField" sortMissingLast="true" docValues="true"/>
  <fieldType name="first" class="solr.StrField" docValues="true" useDocValuesAsStored="false"/>
  <fieldType name="boolean" class="solr.BoolField" sortMissingLast="true"/>
  <fieldType name="int" class="solr.IntPointField" docValues="true"/>
  <fieldType name="long" class="solr.LongPointField" docValues="true"/>
  <fieldType name="float" class="solr.FloatPointField" docValues="true"/>
  <fieldType name="double" class="solr.DoublePointField" docValues="true" sortMissingFirst="true"/>
  <fieldType name="date" class="solr.DatePointField" docValues="true"/>
  <fieldType name="location" class="solr.LatLonPointSpatialField" docValues="true"/>

  <fieldType name="general" class="solr.TextField" positionIncrementGap="100">
    <analyzer type="index">
      <tokenizer class="solr.StandardTokenizerFactory"/>
      <filter class="solr.LowerCaseFilterFactory"/>
    </analyzer>
    <analyzer type="query">
      <tokenizer class="solr.StandardTokenizerFactory"/>
      <filter class="solr.StopFilterFactory" ignoreCase="true" words="stopwords.txt"/>
      <filter class="solr.SynonymGraphFilterFactory" synonyms="synonyms.txt,phrases.txt" ignoreCase="true" expand="true"/>
      <filter class="solr.LowerCaseFilterFactory"/>
    </analyzer>
  </fieldType>
  <fieldType name="english" class="solr.TextField" positionIncrementGap="100">
    <analyzer>
      <charFilter class="solr.MappingCharFilterFactory" mapping="mapping.txt"/>
      <tokenizer class="solr.StandardTokenizerFactory"/>
      <filter class="solr.StopFilterFactory" ignoreCase="true"/>
      <filter class="solr.LowerCaseFilterFactory"/>
      <filter class="solr.EnglishPossessiveFilterFactory"/>
      <filter class="solr.SnowballPorterFilterFactory" language="English" protected="protwords.txt"/>
    </analyzer>
    <similarity class="solr.BM25SimilarityFactory">
      <float name="k1">1.5</float>
      <float name="b">0.6</float>
    </similarity>
  </fieldType>
  <fieldType name="splitting" class="solr.TextField" autoGeneratePhraseQueries="true" synonymQueryStyle="pick_best">
    <analyzer type="index">
      <tokenizer class="solr.WhitespaceTokenizerFactory"/>
      <filter class="solr.WordDelimiterGraphFilterFactory" catenateWords="1" catenateNumbers="1"/>
      <filter class="solr.LowerCaseFilterFactory"/>
      <filter class="solr.KeywordMarkerFilterFactory" protected="protwords.txt"/>
      <filter class="solr.PorterStemFilterFactory"/>
      <filter class="solr.FlattenGraphFilterFactory"/>
    </analyzer>
    <analyzer type="query">
      <tokenizer class="solr.WhitespaceTokenizerFactory"/>
      <filter class="solr.SynonymGraphFilterFactory" synonyms="synonyms.txt" ignoreCase="true"/>
      <filter class="solr.WordDelimiterGraphFilterFactory" catenateWords="0"/>
      <filter class="solr.LowerCaseFilterFactory"/>
      <filter class="solr.KeywordMarkerFilterFactory" protected="protwords.txt"/>
      <filter class="solr.PorterStemFilterFactory"/>
    </analyzer>
  </fieldType>
  <fieldType name="tfidf" class="solr.TextField">
    <analyzer>
      <tokenizer class="solr.StandardTokenizerFactory"/>
      <filter class="solr.LowerCaseFilterFactory"/>
      <filter class="solr.ASCIIFoldingFilterFactory"/>
    </analyzer>
    <similarity class="solr.ClassicSimilarityFactory"/>
  </fieldType>
  <fieldType name="lowered" class="solr.TextField" sortMissingLast="true" omitNorms="true">
    <analyzer>
      <tokenizer class="solr.KeywordTokenizerFactory"/>
      <filter class="solr.LowerCaseFilterFactory"/>
      <filter class="solr.TrimFilterFactory"/>
      <filter class="solr.PatternReplaceFilterFactory" pattern="[^a-z0-9]" replacement="" replace="all"/>
    </analyzer>
  </fieldType>
  <fieldType name="prefixes" class="solr.TextField">
    <analyzer type="index">
      <tokenizer class="solr.StandardTokenizerFactory"/>
      <filter class="solr.LowerCaseFilterFactory"/>
      <filter class="solr.EdgeNGramFilterFactory" minGramSize="2" maxGramSize="6"/>
    </analyzer>
    <analyzer type="query">
      <tokenizer class="solr.StandardTokenizerFactory"/>
      <filter class="solr.LowerCaseFilterFactory"/>
    </analyzer>
  </fieldType>
  <fieldType name="sortable" class="solr.SortableTextField">
    <analyzer>
      <tokenizer class="solr.StandardTokenizerFactory"/>
      <filter class="solr.LowerCaseFilterFactory"/>
    </analyzer>
  </fieldType>
  <fieldType name="payloads" class="solr.TextField">
    <analyzer>
      <tokenizer class="solr.WhitespaceTokenizerFactory"/>
      <filter class="solr.DelimitedPayloadTokenFilterFactory" encoder="float"/>
    </analyzer>
  </fieldType>
</schema>
