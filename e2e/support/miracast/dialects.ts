// How sources differ, from their documentation and their source code. None was recorded from a device.

export interface Dialect {
  firstSequence: number;
  session: string;
  /** The names in its M3. */
  asks: string[];
  /** What its M4 has beyond the formats, the URL and the port. */
  sets: string[];
}

const BASIC = [
  'wfd_content_protection',
  'wfd_video_formats',
  'wfd_audio_codecs',
  'wfd_client_rtp_ports',
];

export const ANDROID: Dialect = { firstSequence: 1, session: '1804289383', asks: BASIC, sets: [] };

export const SAMSUNG: Dialect = {
  firstSequence: 0,
  session: '719885386',
  asks: [
    ...BASIC,
    ...`wfd_connector_type wfd_display_edid wfd_uibc_capability wfd_standby_resume_capability
      wfd_sec_screensharing wfd_sec_portrait_display wfd_sec_rotation wfd_sec_hw_rotation
      wfd_sec_framerate`.split(/\s+/),
  ],
  sets: ['wfd_sec_portrait_display: enable', 'wfd_uibc_setting: disable'],
};

export const WINDOWS: Dialect = {
  firstSequence: 1,
  session: 'VaMkltjy',
  asks: [
    ...BASIC,
    ...`wfd_display_edid wfd_connector_type wfd_uibc_capability wfd_idr_request_capability
      wfd2_rotation_capability wfd2_video_formats wfd2_audio_codecs wfd2_video_stream_control
      intel_friendly_name intel_sink_manufacturer_name intel_sink_model_name intel_sink_version
      intel_sink_device_URL microsoft_latency_management_capability
      microsoft_format_change_capability microsoft_diagnostics_capability microsoft_cursor
      microsoft_rtcp_capability microsoft_video_formats microsoft_max_bitrate
      microsoft_multiscreen_projection microsoft_audio_mute microsoft_color_space_conversion
      wfdx_video_formats`.split(/\s+/),
  ],
  sets: ['intel_overscan_comp: x=0, y=0', 'microsoft_latency_management_capability: low'],
};
