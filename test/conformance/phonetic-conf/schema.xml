<?xml version="1.0" encoding="UTF-8"?>
<schema name="phonetic" version="1.6">
  <uniqueKey>id</uniqueKey>
  <field name="id" type="string" indexed="true" stored="true"/>
  <field name="_version_" type="long" docValues="true"/>
  <fieldType name="string" class="solr.StrField"/>
  <fieldType name="long" class="solr.LongPointField"/>
  <fieldType name="soundex" class="solr.TextField">
    <analyzer>
      <tokenizer class="solr.PatternTokenizerFactory" pattern=","/>
      <filter class="solr.PhoneticFilterFactory" encoder="Soundex" inject="false"/>
    </analyzer>
  </fieldType>
  <fieldType name="soundex_kept" class="solr.TextField">
    <analyzer>
      <tokenizer class="solr.PatternTokenizerFactory" pattern=","/>
      <filter class="solr.PhoneticFilterFactory" encoder="Soundex" inject="true"/>
    </analyzer>
  </fieldType>
  <fieldType name="cologne" class="solr.TextField">
    <analyzer>
      <tokenizer class="solr.PatternTokenizerFactory" pattern=","/>
      <filter class="solr.PhoneticFilterFactory" encoder="ColognePhonetic" inject="false"/>
    </analyzer>
  </fieldType>
  <fieldType name="cologne_kept" class="solr.TextField">
    <analyzer>
      <tokenizer class="solr.PatternTokenizerFactory" pattern=","/>
      <filter class="solr.PhoneticFilterFactory" encoder="ColognePhonetic" inject="true"/>
    </analyzer>
  </fieldType>
  <fieldType name="metaphone" class="solr.TextField">
    <analyzer>
      <tokenizer class="solr.PatternTokenizerFactory" pattern=","/>
      <filter class="solr.PhoneticFilterFactory" encoder="Metaphone" inject="false"/>
    </analyzer>
  </fieldType>
  <fieldType name="metaphone_kept" class="solr.TextField">
    <analyzer>
      <tokenizer class="solr.PatternTokenizerFactory" pattern=","/>
      <filter class="solr.PhoneticFilterFactory" encoder="Metaphone" inject="true"/>
    </analyzer>
  </fieldType>
  <fieldType name="metaphone_12" class="solr.TextField">
    <analyzer>
      <tokenizer class="solr.PatternTokenizerFactory" pattern=","/>
      <filter class="solr.PhoneticFilterFactory" encoder="Metaphone" maxCodeLength="12" inject="false"/>
    </analyzer>
  </fieldType>
  <fieldType name="double_metaphone" class="solr.TextField">
    <analyzer>
      <tokenizer class="solr.PatternTokenizerFactory" pattern=","/>
      <filter class="solr.DoubleMetaphoneFilterFactory" inject="false"/>
    </analyzer>
  </fieldType>
  <fieldType name="double_metaphone_kept" class="solr.TextField">
    <analyzer>
      <tokenizer class="solr.PatternTokenizerFactory" pattern=","/>
      <filter class="solr.DoubleMetaphoneFilterFactory" inject="true"/>
    </analyzer>
  </fieldType>
  <fieldType name="double_metaphone_12" class="solr.TextField">
    <analyzer>
      <tokenizer class="solr.PatternTokenizerFactory" pattern=","/>
      <filter class="solr.DoubleMetaphoneFilterFactory" maxCodeLength="12" inject="false"/>
    </analyzer>
  </fieldType>
</schema>
