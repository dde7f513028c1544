<?xml version="1.0"?>
<data>
  <entry donor_id="1">
    <sources><source>Ann Lee</source></sources>
    <matches>
      <match><recipient>Zoë</recipient><score>1234</score></match>
      <match><recipient>cy</recipient><score>3</score></match>
    </matches>
  </entry>
  <entry donor_id="2">
    <sources><source>Ann Lee</source></sources>
    <matches>
      <match><recipient>cy</recipient><score>1</score></match>
    </matches>
  </entry>
  <entry donor_id="3">
    <sources><source>Zoë</source></sources>
    <matches>
      <match><recipient>Ann Lee</recipient><score>0.5</score></match>
      <match><recipient>cy</recipient><score>0.25</score></match>
    </matches>
  </entry>
  <entry donor_id="4">
    <sources><source>cy</source></sources>
    <matches>
      <match><recipient>Ann Lee</recipient><score>4</score></match>
      <match><recipient>Zoë</recipient><score>0</score></match>
    </matches>
  </entry>
  <entry donor_id="5">
    <sources><source>di</source></sources>
  </entry>
  <entry donor_id="6">
    <altruistic>true</altruistic>
    <matches>
      <match><recipient>di</recipient><score>9</score></match>
    </matches>
  </entry>
</data>
