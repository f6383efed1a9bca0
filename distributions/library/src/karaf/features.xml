<?xml version="1.0" encoding="UTF-8"?>
<features name="cairn-${version}" xmlns="http://karaf.apache.org/xmlns/features/v1.4.0">
  <feature name="cairn" version="${version}" description="Cairn's mapper as the service SlamFactory, with its plug-ins">
    <feature>scr</feature>
${own}
${others}
  </feature>
</features>
