<?xml version="1.0" encoding="UTF-8"?>
<plugin>
  <extension id="reasoner" point="org.protege.editor.owl.inference_reasonerfactory">
    <name value="fl0"/>
    <class value="fl0.protege.Fl0ReasonerInfo"/>
  </extension>
</plugin>
