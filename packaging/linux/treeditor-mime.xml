<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="text/x-conllu">
    <comment>CoNLL-U treebank</comment>
    <sub-class-of type="text/plain"/>
    <icon name="treeditor"/>
    <glob pattern="*.conllu"/>
  </mime-type>
</mime-info>
